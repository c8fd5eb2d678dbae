version: 1
about: Finds T junctions among line segments. A benchmark of spatial joins; it runs on facts or on a scan.
