- id: getzone
  name: getzone
  description: Finds time-zone faults in C firmware.
  entry: getzone check
  language: node
  files: '(?i:\.([ch](pp|xx|\+\+)?|cc|hh|ino|inc|inl|ipp))$|(^|/)TZ$'
