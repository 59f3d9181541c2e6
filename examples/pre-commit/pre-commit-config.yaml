# Copy this to .pre-commit-config.yaml. It needs gramfold on the PATH.
repos:
  - repo: local
    hooks:
      - id: gramfold-lint
        name: gramfold lint
        entry: gramfold lint
        language: system
        files: \.(y|yy|ypp|yxx)$
      - id: gramfold-format
        name: gramfold format
        entry: gramfold format -i
        language: system
        files: \.(y|yy|ypp|yxx)$
