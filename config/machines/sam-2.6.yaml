version: 1
description: SaM 2.6, as the Java simulator runs it, with FREE and C-style strings
plugins: [isa-sam]
processor: sam
assembler: sam
syntax: {comments: [//]}
sam: {version: "2.6"}
instructions: {sets: [sam, sam-2.6]}
memory: {size: 10000, stack: 1000}
heap: {policy: explicit}
video: {device: console, style: lines}
