"""The myriad-render command: `launcher` runs in any Python and starts `drawing` in pvbatch."""
