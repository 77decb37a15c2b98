"""Files that hold other files or datasets: archives, folders, workbooks, HDF5 and MAT."""
