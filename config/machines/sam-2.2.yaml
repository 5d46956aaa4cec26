version: 1
description: SaM 2.2, Cornell's typed stack machine, with a garbage-collected heap
extensions: [.sam, "*"]
fallback: sam-2.6
ambiguity:
  difference: has other strings, objects and uninitialised cells
  fix: "use -m sam-2.6, or make the program's first line '// machine: sam-2.6'"
  # Under a garbage collector nothing leaks.
  expectations: [leaks]
  # sam-2.6 does not clear new stack cells.
  settings: {check: {zeros: objects}}
plugins: [isa-sam]
processor: sam
assembler: sam
syntax: {comments: [//]}
sam: {version: "2.2"}
instructions: {sets: [sam, sam-2.2]}
memory: {size: 10000, stack: 1000}
heap: {policy: copying, threshold: 0.10}
video: {device: console, style: lines}
