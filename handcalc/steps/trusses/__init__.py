"""The bar forces of a determinate truss: by inspection, joint by joint, and by sections."""
