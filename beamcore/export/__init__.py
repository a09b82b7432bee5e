"""Files written from a solved study: reports, tables, images and scripts."""
