"""Links to other programs while an exercise runs. They use asyncio, and no Qt."""
