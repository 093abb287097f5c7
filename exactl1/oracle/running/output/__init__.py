"""What a stress run leaves behind: its folder, the files of each finding, its summary, and JUnit XML."""
