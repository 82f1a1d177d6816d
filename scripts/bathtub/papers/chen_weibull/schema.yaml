# An entry of each list is one prior for all four parameters, or a prior for each by name.
type: object
properties:
  exponential:
    type: array
    minItems: 1
    items:
      if: { type: object }
      then:
        properties:
          gamma: &exponential { $ref: "#/$defs/prior", prefixItems: [{ enum: [exponential] }] }
          alpha: *exponential
          lambda: *exponential
          beta: *exponential
      else: *exponential
  gamma:
    type: array
    minItems: 1
    items:
      if: { type: object }
      then:
        properties:
          gamma: &gamma { $ref: "#/$defs/prior", prefixItems: [{ enum: [gamma] }] }
          alpha: *gamma
          lambda: *gamma
          beta: *gamma
      else: *gamma
  half_cauchy:
    type: array
    minItems: 1
    items:
      if: { type: object }
      then:
        properties:
          gamma: &half_cauchy { $ref: "#/$defs/prior", prefixItems: [{ enum: [half_cauchy] }] }
          alpha: *half_cauchy
          lambda: *half_cauchy
          beta: *half_cauchy
      else: *half_cauchy
  paper_draws: { $ref: "#/$defs/count" }
  draws: { type: integer, minimum: 100 }
