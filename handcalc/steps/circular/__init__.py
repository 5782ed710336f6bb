"""The working of circular arches and curved bars, which statics and the force method share."""
