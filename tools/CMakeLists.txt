edenvm_add_subfolders()
