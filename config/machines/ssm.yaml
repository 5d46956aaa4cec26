version: 1
description: SSM, the Simple Stack Machine of Utrecht, as Radboud's interpreter 2.4.0 runs it
extensions: [.ssm]
plugins: [isa-ssm]
processor: ssm
assembler: ssm
syntax: {comments: [";", //]}
encoding: utf-8
instructions: {sets: [ssm]}
memory: {size: 5000}
heap: {start: 2000, overlap: warn}
traps: {newline: false}
video: {device: console, style: stream, reads: lines}
