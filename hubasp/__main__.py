from hubasp.cli import main

main(prog_name="hubasp")
