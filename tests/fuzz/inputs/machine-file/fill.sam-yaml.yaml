extends: sam-yaml
instructions:
  define:
    FILL: {operand: integer, lua: "for i = 1, 50 * operand do m:push(i / 2); m:pop() end"}
    SUB: {body: NEG ADD}
