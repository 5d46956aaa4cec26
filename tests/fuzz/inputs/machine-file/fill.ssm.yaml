extends: ssm
memory: {size: 100}
heap: {start: 60}
instructions:
  define:
    FILL: {operand: integer, lua: "for i = 1, 50 * operand do m:push(i); m:pop() end"}
    TWICE: {body: lds 0 add}
