type: object
properties:
  log_box:
    input: stated
    default: { a: [0, 2], b: [0, 0.01], c: [0, 0.01], lambda: [-4, -3] }
    type: object
    properties:
      a: &range
        description: the two ends of the range of its logarithm, between -30 and 30, such as [-4, -3]
        type: array
        format: rising
        minItems: 2
        maxItems: 2
        items: { type: number, minimum: -30, maximum: 30 }
      b: *range
      c: *range
      lambda: *range
  levels:
    input: stated
    default: [0.9, 0.95, 0.98, 0.99]
    $ref: "#/$defs/levels"
  paper_draws:
    input: stated
    default: 9000
    $ref: "#/$defs/count"
  wide_log_sd:
    input: ours
    default: 2.0
    $ref: "#/$defs/positive"
  burn_in:
    default: { full: 1000, quick: 50 }
    $ref: "#/$defs/count"
  draws:
    default: { full: 9000, quick: 400 }
    type: integer
    minimum: 100
