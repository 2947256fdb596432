# Simulated data. The true hazard ratio for night work, given the covariates, is 1.6.
fourfold: 1
title: Night work and coronary heart disease
data: cohort.csv
date-order: day-first
missing: [999]

design: cohort
origin: enrolled
exit: last_seen
outcome: chd

define:
  chd: status == 'CHD'
  age: (enrolled - born) / 365.25
  bmi: weight_kg / (height_cm / 100)^2
  smoker: ifelse(smoking == 1, 'never', ifelse(smoking == 2, 'former', 'current'))
levels:
  smoker: [never, former, current]
label:
  chd: Coronary heart disease
  night_work: Night work
  night_work=N: "No"
  night_work=Y: "Yes"
  age: Age (years)
  sex: Sex
  sex=F: Female
  sex=M: Male
  smoker: Smoking
  bmi: BMI (kg/m²)
  sbp: Systolic pressure (mmHg)

analyses:
  baseline:
    command: describe
    columns: [age, sex, smoker, bmi, sbp]
    by: night_work
  risk factors:
    exposures: [night_work, smoker, sex]
    adjust: age + sex + smoker
  ten-year risk:
    exposure: night_work
    measure: [risk, risk-difference]
    at: [10]
  main:
    exposure: night_work
    adjust: age + sex + smoker
    measure: hazard-ratio
  with BMI: {like: main, adjust: age + sex + smoker + bmi}
  under 60: {like: main, where: [age < 60]}
  by sex: {like: main, subgroups: [sex]}
