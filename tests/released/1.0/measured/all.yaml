analysis:
  observables: all
output: {event_table: true, jet_table: true}
