version: 1
description: Reuben Thomas's SAM, whose one nested stack holds code and data, with YAML assembly and a screen
extensions: [.yaml, .yml]
plugins: [isa-sam-yaml]
processor: sam-yaml
assembler: sam-yaml
syntax: {comments: ["#"]}
instructions: {sets: [sam-yaml]}
memory: {size: 4096}
video: {device: screen, width: 64, height: 128}
