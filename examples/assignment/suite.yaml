version: 1
machine: course.yaml
limits: {steps: 100000, program_size: 1000000}
tests:
  - name: factorial of 5
    program: fact.sam
    input: "5\n"
    expect: {result: 120, stack: [120]}
    points: 2
  - name: factorial of 0
    program: fact.sam
    input: "0\n"
    expect: {result: 1}
  - name: reverse three numbers
    program: reverse.sam
    input: "3\n10 20 30\n"
    expect: {output: [30, 20, 10], leaks: 0}
    points: 2
  - name: gcd as a subroutine
    harness: call-gcd.sam
    program: gcd.sam
    expect: {result: 6, max_cost: 400}
    visibility: after_published
