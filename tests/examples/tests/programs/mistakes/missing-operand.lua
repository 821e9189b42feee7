local area = (width * ) / 2
