- id: gramfold-lint
  name: gramfold lint
  description: Check Bison grammars for mistakes
  entry: gramfold lint
  language: system
  files: \.(y|yy|ypp|yxx)$
- id: gramfold-clean
  name: gramfold clean
  description: Remove useless rules from Bison grammars
  entry: gramfold clean -i
  language: system
  files: \.(y|yy|ypp|yxx)$
- id: gramfold-format
  name: gramfold format
  description: Lay out Bison grammars
  entry: gramfold format -i
  language: system
  files: \.(y|yy|ypp|yxx)$
