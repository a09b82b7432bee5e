"""Tables as people keep them: sheets are cut into blocks, guessed at, read and accounted for."""
