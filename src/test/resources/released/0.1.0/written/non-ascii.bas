NAME          größen
 XL blé      需要
 XU blè      容量
 UL voilà    _dummy_
ENDATA
