"""The law at the step: discharge and total head are kept, except in a standing jump."""
