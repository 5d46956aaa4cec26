version: 1
description: Bali, the language of SaM's courses, compiled to SaM 2.6
extends: sam-2.6
extensions: [.bali]
assembler: bali
syntax: {compiled: true, keywords: [break, else, "false", if, int, return, "true", while]}
