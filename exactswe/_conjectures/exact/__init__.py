"""What a premise and a claim see: numbers, states and solutions that are never rounded."""
