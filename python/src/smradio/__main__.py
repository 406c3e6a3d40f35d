"""`python -m smradio` is the `smradio` command."""

from smradio_program import main

main()
