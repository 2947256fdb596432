fourfold: 1
data: data/cohort.csv
delimiter: semicolon
design: cohort
outcome: status=dead
missing: [-9, 007, no]
reference: {age: 45-54}
analyses:
  crude: {exposure: smoker}
  adjusted:
    like: crude
    adjust: [age, log(chol)]
    option: interval=profile
    diagnose: yes
    "null": 1.5
  stratified: {like: adjusted, adjust: null, diagnose: false, strata: "age,sex", reference: {sex: f}}
  published: {command: table, design: case-control, exposed: [688, 650], unexposed: 21 59}
