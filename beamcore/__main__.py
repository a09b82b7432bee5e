from beamcore.cli import main

main()
