"""The parts of a lesson: prose, predictions, glossary links and the vote panel."""
