"""The motor index of Rissanen et al., and the response to a dose."""
