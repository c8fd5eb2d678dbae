"""Makes the weights of the lettering's finder and reader from generated pictures. See docs/models.md."""
