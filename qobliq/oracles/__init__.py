"""The ways in which a matrix gets into a circuit."""
