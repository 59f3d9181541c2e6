version: 1
checks: ['-*', cycle]
baseline: b.json
exclude:
  - "a/*"
findings: [{"file": "a", "check": "b", "subject": "c", "count": 2}]
