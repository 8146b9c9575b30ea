"""Physics checks of the shower, each against a calculation that shares no code with it."""
