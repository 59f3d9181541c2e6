version: 1
checks: right-recursion, -unreachable
baseline: accepted.json
exclude: [other.y]
