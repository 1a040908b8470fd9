"""What a reinforced section of any outline resists.

Points are (across, up) from the member's axis. Compression is positive, and a moment is the first
moment of the compression: ``moment[UP]`` is positive when it compresses the top.
"""
