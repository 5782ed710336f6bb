"""Free bodies: a whole structure, a member, a joint, or the part on one side of a cut."""
