"""From a sample and a method to a tested model file."""
