version: 1
about: Seats guests so that neighbours differ in sex and share a hobby. A benchmark; it runs on facts.
