type: object
properties:
  sample_sizes:
    input: stated
    default: [5, 10, 20, 50, 100]
    $ref: "#/$defs/sample_sizes"
  q_priors:
    input: stated
    default: { table1: [beta, 2, 3], table2: [beta, 5, 3] }
    description: "a prior for each table, such as {table1: [beta, 2, 3]}"
    type: object
    properties:
      table1: &beta
        description: a beta prior, such as [beta, 2, 3]
        type: array
        minItems: 3
        maxItems: 3
        prefixItems: [{ enum: [beta] }]
        items: { $ref: "#/$defs/positive" }
      table2: *beta
  beta_prior:
    input: stated
    default: [gamma, 2, 3]
    $ref: "#/$defs/prior"
    prefixItems: [{ enum: [gamma] }]
  paper_replicates:
    input: stated
    default: 5000
    $ref: "#/$defs/count"
  truth:
    input: omitted
    assumes: the true q and β
    default: { table1: prior, table2: prior }
    description: "the truth for each table, such as {table1: [0.5, 0.8], table2: prior}"
    type: object
    properties:
      table1: &truth
        description: prior, or [q, beta] with q between 0 and 1 and beta above 0
        anyOf:
          - const: prior
          - type: array
            minItems: 2
            maxItems: 2
            prefixItems: [{ type: number, exclusiveMinimum: 0, exclusiveMaximum: 1 }]
            items: { $ref: "#/$defs/positive" }
      table2: *truth
  missing_mle:
    input: omitted
    assumes: the rule for a missing MLE
    default: [limit, left_out]
    description: a rule for q and one for beta, such as [limit, left_out]
    type: array
    minItems: 2
    maxItems: 2
    prefixItems:
      - enum: [limit, left_out]
      - description: left_out, or a number from 1 to 100
        anyOf: [{ const: left_out }, { type: number, minimum: 1, maximum: 100 }]
  beta_caps:
    input: ours
    assumes: the rule for a missing MLE
    default: [2, 5]
    type: array
    uniqueItems: true
    items: { type: number, minimum: 1, maximum: 100 }
  replicates:
    default: { full: 5000, quick: 200 }
    $ref: "#/$defs/count"
