# A script, because `language: python` would install the solver and all its dependencies.
- id: nashcheck
  name: nashcheck
  description: Verify certificates of fair division. Needs python3, version 3.11 or later, on the PATH.
  entry: checker/hook.py
  language: script
  require_serial: true # batches that ran side by side would overwrite each other's --junit report
  files: '\.cert\.json$'
  args: ["--"] # so that no file's name is read as an option
