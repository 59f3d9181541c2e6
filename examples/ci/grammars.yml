# A GitHub Actions workflow; copy it to .github/workflows. It expects gramfold's
# source as a submodule at third_party/gramfold.
name: grammars
on: [push, pull_request]

jobs:
  lint:
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - run: third_party/gramfold/utils/run lint src --format=github
      - run: third_party/gramfold/utils/run format --diff src/*.y
