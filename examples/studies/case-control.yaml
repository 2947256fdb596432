# Simulated data. The true odds ratios are 3 for NSAIDs, 2 for anticoagulants and 2.5 for an earlier ulcer.
fourfold: 1
title: NSAIDs and upper gastrointestinal bleeding
data: case-control.csv
decimal: ","
missing: [-1, unknown]

design: case-control
sets: set
outcome: group=case

define:
  alcohol: cut(alcohol_units, 1, 14)
label:
  group: Bleeding
  age: Age (years)
  sex: Sex
  nsaid: NSAID use
  anticoagulant: Anticoagulant use
  alcohol: Alcohol (units a week)
  ulcer_history: Earlier ulcer

analyses:
  cases and controls:
    command: describe
    columns: [age, sex, nsaid, anticoagulant, alcohol, ulcer_history]
    by: group
    reference: group=control
  risk factors:
    exposures: [nsaid, anticoagulant, alcohol, ulcer_history]
    adjust: nsaid + anticoagulant + alcohol + ulcer_history
  main:
    exposure: nsaid
    adjust: anticoagulant + alcohol + ulcer_history
  matching only: {like: main, adjust: null}
  no anticoagulants: {like: main, where: [anticoagulant == 'no'], adjust: alcohol + ulcer_history}
