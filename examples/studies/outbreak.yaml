# Simulated data. Tiramisu is the vehicle, with a true risk ratio of 8. Fruit was served beside it, and is harmless.
fourfold: 1
title: Gastroenteritis after a wedding dinner
data: outbreak.csv
missing: ["?"]

design: cohort
outcome: ill
measure: risk-ratio

define:
  ill: diarrhoea | vomiting
label:
  ill: Illness
  onset: Onset
  age: Age (years)
  role: Role
  diarrhoea: Diarrhoea
  vomiting: Vomiting
  fever: Fever
  ate_chicken: Chicken
  ate_rice: Rice
  ate_salad: Salad
  ate_tiramisu: Tiramisu
  ate_fruit: Fruit

analyses:
  cases:
    command: describe
    where: [ill]
    columns: [age, role, diarrhoea, vomiting, fever]
    onset: onset
    bin: 0.25                      # of a day
  attack rates:
    exposures: [ate_*]
  fruit given tiramisu:
    exposure: ate_fruit
    strata: [ate_tiramisu]
  tiramisu:
    exposure: ate_tiramisu
  strict definition:
    like: tiramisu
    define:
      ill: diarrhoea & fever
  guests only: {like: tiramisu, where: [role == 'guest']}
