"""A small drawing library. A figure's definition fills a scene with panels, shapes and labels."""
