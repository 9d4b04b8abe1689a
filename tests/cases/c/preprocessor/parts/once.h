#pragma once
int once = 2;
