# A CD109 that shows only what these rules find. The first rule that finds a number decides the screen.
board: rp2040
pos: { dialect: escpos }
amounts:
  infer: false
  rules:
    - { match: "Change #", lamp: change }
    - { match: "Cash #", lamp: paid }
    - { match: "*total #", lamp: total }
    - { row: 1, columns: 15-20, lamp: price }
displays:
  - { type: cd109 }
