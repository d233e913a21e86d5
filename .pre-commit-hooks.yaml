- id: getzone
  name: getzone
  description: Finds time-zone faults in C firmware.
  entry: getzone check
  language: node
  # One run reads the project once, and reports a shared header once.
  require_serial: true
  files: >-
    (?x)(?i:\.([ch](pp|xx|\+\+)?|cc|hh|ino|inc|inl|ipp|def|ewp|xcl|cmake|ma?k|json[c5]?|[mc]js|[jt]sx?|html?|vue|svelte|[ct]sv|ya?ml))$
    |(^|/)(TZ|platformio[^/]*\.ini|sdkconfig[^/]*|prj[^/]*\.conf|Kconfig[^/]*|CMakeLists\.txt|(GNU)?[Mm]akefile|Make\.defs)$
