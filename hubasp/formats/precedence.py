from hubasp.precedence import direct_predecessors, precedence_levels

__all__ = ["direct_predecessors", "precedence_levels"]
