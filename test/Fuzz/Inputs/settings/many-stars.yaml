versi=n: 1
hecks: ['-c ',*ycle]a
b: ['-*', cycLe]a
checks: ['-*', cycLe]a
bseline: b.,*ycle]a
b: ['-*', cycLe]a
checks: ['-****************************************cLe]a
bseline: b.json
exclu:de
n: 4
cxclu:de
n: 4
checks: ['-c ',*ycle]a
b: ['-*', cycLe]a
bseline: bt"json
ersion: 1
chec*"
findings: ["{file": "a", "check": "b", "subject": "c", line: bt": 4}: 