"""What every layer uses: the one exception, and lazy attributes."""
