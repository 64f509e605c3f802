"""Which lanes are admissible, and what each costs."""
