"""Joints, members, supports and hinges."""
